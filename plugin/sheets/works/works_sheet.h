#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

/// `lay_works`, and the sheets of all the works. From then on they follow each edit.
Section put_works_in_model(Design& design);

}  // namespace nascente
