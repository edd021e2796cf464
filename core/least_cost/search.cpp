#include "core/least_cost/search.h"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <thread>

#include "core/least_cost/search_task.h"

namespace nascente {
namespace {

/// Runs tasks in the order given, on a fixed number of threads.
class WorkerPool {
public:
    struct TaskResult {
        Candidate best;
        std::uint64_t evaluations = 0;
        bool cut_short = false;
    };

    WorkerPool(const CostModel& model, unsigned threads) : model_(model) {
        try {
            for (unsigned i = 0; i < threads; ++i) threads_.emplace_back([this] { work(); });
        } catch (const std::system_error&) {
            if (threads_.empty()) throw;
        }
    }
    WorkerPool(const WorkerPool&) = delete;
    WorkerPool& operator=(const WorkerPool&) = delete;
    ~WorkerPool() {
        stop();
        {
            const std::scoped_lock lock(mutex_);
            dismissed_ = true;
        }
        ready_.notify_all();
        for (std::thread& thread : threads_) thread.join();
    }

    std::future<TaskResult> send(SearchTask job, std::uint64_t most_evaluations) {
        std::packaged_task<TaskResult()> task([this, job = std::move(job), most_evaluations]() -> TaskResult {
            if (stopped_) return {.cut_short = true};
            SizeWalk walk(model_, most_evaluations, stopped_);
            run_task(job, walk);
            return {walk.best(), walk.evaluations(), stopped_};
        });
        std::future<TaskResult> result = task.get_future();
        const std::scoped_lock lock(mutex_);
        waiting_.push_back(std::move(task));
        ready_.notify_one();
        return result;
    }

    /// Makes every task return at once with what it has.
    void stop() { stopped_ = true; }

private:
    void work() {
        for (;;) {
            std::unique_lock lock(mutex_);
            ready_.wait(lock, [this] { return dismissed_ || !waiting_.empty(); });
            if (dismissed_) return;
            std::packaged_task<TaskResult()> task = std::move(waiting_.front());
            waiting_.pop_front();
            lock.unlock();
            task();
        }
    }

    const CostModel& model_;
    std::atomic<bool> stopped_ = false;
    std::mutex mutex_;
    std::condition_variable ready_;
    std::deque<std::packaged_task<TaskResult()>> waiting_;
    bool dismissed_ = false;
    std::vector<std::thread> threads_;
};

/// By a cold solve. A pipe over its class counts too: with several sources, sizes move the pressures at rest.
Candidate confirmed(const CostModel& model, const SizeSteps& steps) {
    const Network network = model.sized_network(steps);
    Candidate candidate{.cost = model.cost(steps), .steps = steps};
    try {
        const Solution solution = solve(network);
        double lack_m = shortfall_m(model, steps, solution);
        const std::vector<double> at_rest_m =
            model.classed.empty() ? solution.head_m : static_heads_m(network);
        for (const std::size_t link : model.classed) {
            const double borne_m =
                greatest_pressure_m(network, link, model.problem.pipes[link], solution, at_rest_m);
            lack_m +=
                std::fmax(0, borne_m - model.problem.catalog[model.options[link][steps[link]].size].rating_m);
        }
        candidate.shortfall_m = lack_m;
    } catch (const InputError&) {
        return candidate;
    }
    return candidate;
}

class SizeSearch {
public:
    SizeSearch(const CostModel& model, const SearchPlan& plan) : model_(model), plan_(plan) {}

    SearchResult run(const std::vector<SizeSteps>& starts) {
        for (const SizeSteps& steps : starts) {
            const Candidate start = confirmed(model_, steps);
            if (result_.best.steps.empty() || start.beats(result_.best)) result_.best = start;
        }
        // The first place starts from nothing, so that a short search has the plainest tree.
        members_[1] = result_.best;
        WorkerPool workers(model_, threads_);
        for (std::uint64_t number = 0; !is_content(number); ++number) {
            while (running_.size() < members_.size() && planned_ < plan_.most_evaluations) send_next(workers);
            if (running_.empty()) return end(SearchEnd::evaluations);
            const std::optional<SearchEnd> interruption = wait(workers);
            const WorkerPool::TaskResult found = running_.front().result.get();
            result_.evaluations += found.cut_short ? found.evaluations : running_.front().evaluations;
            running_.pop_front();
            take_in(number, found.best);
            if (interruption) return end(*interruption);
        }
        return end(SearchEnd::settled);
    }

private:
    struct Running {
        std::future<WorkerPool::TaskResult> result;
        std::uint64_t evaluations;
    };

    SearchResult end(SearchEnd how) {
        result_.end = how;
        return result_;
    }

    [[nodiscard]] bool is_content(std::uint64_t tasks) const {
        if (plan_.first_will_do && result_.best.shortfall_m == 0) return true;
        constexpr std::uint64_t tasks_a_pipe = 20;
        constexpr std::uint64_t most_tasks = 2000;
        const std::uint64_t patience =
            std::min<std::uint64_t>(tasks_a_pipe * model_.sizable.size(), most_tasks);
        return tasks > 2 * last_gain_ + patience;
    }

    /// The first are short, so that a large network soon has a design.
    [[nodiscard]] std::uint64_t length_of(std::uint64_t number) const {
        constexpr std::uint64_t least_evaluations = 400;
        constexpr std::uint64_t most_evaluations_a_pipe = 12;
        constexpr std::uint64_t most_pipes = 2000;
        const std::uint64_t pipes = std::min<std::uint64_t>(model_.sizable.size(), most_pipes);
        return least_evaluations + pipes * std::min(1 + number / 2, most_evaluations_a_pipe);
    }

    void send_next(WorkerPool& workers) {
        const std::size_t place = sent_ % members_.size();
        SearchTask job{plan_.seed, sent_, length_of(sent_), members_[place].steps};
        const Candidate& one = members_[random_.below(members_.size())];
        const Candidate& other = members_[random_.below(members_.size())];
        job.donor = (one.beats(other) ? one : other).steps;
        const std::uint64_t evaluations = std::min(job.evaluations, plan_.most_evaluations - planned_);
        running_.push_back({workers.send(std::move(job), evaluations), evaluations});
        planned_ += evaluations;
        ++sent_;
    }

    /// For the oldest task. Says why it was stopped, if it was.
    std::optional<SearchEnd> wait(WorkerPool& workers) {
        constexpr std::chrono::milliseconds glance(20);
        for (;;) {
            const bool cancelled = plan_.watch && !plan_.watch(result_.best, result_.evaluations);
            if (cancelled || SearchClock::now() >= plan_.deadline) {
                workers.stop();
                return cancelled ? SearchEnd::cancelled : SearchEnd::time;
            }
            const auto until = std::min(plan_.deadline, SearchClock::now() + glance);
            if (running_.front().result.wait_until(until) == std::future_status::ready) return std::nullopt;
        }
    }

    void take_in(std::uint64_t number, const Candidate& found) {
        Candidate& member = members_[number % members_.size()];
        if (!found.beats(member)) return;
        const bool is_known = std::ranges::any_of(
            members_, [&](const Candidate& other) { return !found.beats(other) && !other.beats(found); });
        // A second copy adds nothing, so its place starts afresh.
        member = is_known ? Candidate() : found;
        if (!found.beats(result_.best)) return;
        if (Candidate fresh = confirmed(model_, found.steps); fresh.beats(result_.best)) {
            result_.best = std::move(fresh);
            last_gain_ = number;
        }
    }

    /// The same on every machine, so that the answer is too. More threads would stand idle.
    static constexpr unsigned population = 16;

    const CostModel& model_;
    const SearchPlan& plan_;
    unsigned threads_ =
        std::clamp(plan_.threads > 0 ? plan_.threads : std::thread::hardware_concurrency(), 1U, population);
    std::vector<Candidate> members_{population};
    SearchDice random_{plan_.seed, UINT64_MAX};
    std::deque<Running> running_;
    std::uint64_t sent_ = 0;
    std::uint64_t planned_ = 0;
    std::uint64_t last_gain_ = 0;
    SearchResult result_;
};

}  // namespace

SearchResult search_sizes(const CostModel& model, const std::vector<SizeSteps>& starts,
                          const SearchPlan& plan) {
    return SizeSearch(model, plan).run(starts);
}

}  // namespace nascente
