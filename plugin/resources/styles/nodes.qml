<qgis version="3.22.0" labelsEnabled="1">
  <!-- Washouts and air valves stand on a stem, which leaves the colour of their node in view.
       The treatment is drawn beside its reservoir, which would hide it. -->
  <renderer-v2 type="RuleRenderer" symbollevels="0">
    <rules>
      <rule symbol="9" filter="kind != 'junction' AND attribute('existing')" label="{{Existing}}"/>
      <rule symbol="0" filter="kind = 'reservoir' AND coalesce(attribute('source_type'), '') NOT IN ('well', 'spring', 'connection')" label="{{Intake}}"/>
      <rule symbol="6" filter="kind = 'reservoir' AND attribute('source_type') = 'well'" label="{{Well}}"/>
      <rule symbol="7" filter="kind = 'reservoir' AND attribute('source_type') = 'spring'" label="{{Spring}}"/>
      <rule symbol="8" filter="kind = 'reservoir' AND attribute('source_type') = 'connection'" label="{{Metered connection}}"/>
      <rule symbol="1" filter="kind = 'tank' AND role IS NULL" label="{{Storage reservoir}}"/>
      <rule symbol="5" filter="role = 'treatment'" label="{{Treatment}}"/>
      <rule symbol="10" filter="kind = 'junction' AND attribute('taps') > 0" label="{{Standpost}}"/>
      <rule symbol="3" filter="kind = 'junction' AND accessory = 'washout'" label="{{Washout}}"/>
      <rule symbol="4" filter="kind = 'junction' AND accessory = 'air_valve'" label="{{Air valve}}"/>
      <rule symbol="2" filter="ELSE" label="{{Junction}}"/>
    </rules>
    <symbols>
      <symbol type="marker" name="0">
        <layer class="SvgMarker" locked="0" pass="0">
          <prop k="name" v="{{svg:intake}}"/>
          <prop k="size" v="5.5"/>
        </layer>
      </symbol>
      <symbol type="marker" name="1">
        <layer class="SvgMarker" locked="0" pass="0">
          <prop k="name" v="{{svg:tank}}"/>
          <prop k="size" v="5.5"/>
        </layer>
      </symbol>
      <symbol type="marker" name="2">
        <layer class="SimpleMarker" locked="0" pass="0">
          <prop k="name" v="circle"/>
          <prop k="size" v="0.9"/>
          <prop k="color" v="30,30,30,255"/>
          <prop k="outline_color" v="30,30,30,255"/>
          <prop k="outline_width" v="0"/>
        </layer>
      </symbol>
      <symbol type="marker" name="3">
        <layer class="SvgMarker" locked="0" pass="0">
          <prop k="name" v="{{svg:washout}}"/>
          <prop k="size" v="9"/>
        </layer>
      </symbol>
      <symbol type="marker" name="4">
        <layer class="SvgMarker" locked="0" pass="0">
          <prop k="name" v="{{svg:air_valve}}"/>
          <prop k="size" v="9"/>
        </layer>
      </symbol>
      <symbol type="marker" name="5">
        <layer class="SvgMarker" locked="0" pass="0">
          <prop k="name" v="{{svg:treatment}}"/>
          <prop k="size" v="5.5"/>
          <prop k="offset" v="-5.2,0"/>
        </layer>
      </symbol>
      <symbol type="marker" name="6">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:well}}"/>
          <prop k="size" v="5.5"/>
        </layer>
      </symbol>
      <symbol type="marker" name="7">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:spring}}"/>
          <prop k="size" v="5.5"/>
        </layer>
      </symbol>
      <symbol type="marker" name="8">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:connection}}"/>
          <prop k="size" v="5.5"/>
        </layer>
      </symbol>
      <symbol type="marker" name="9">
        <layer class="SimpleMarker" pass="0">
          <prop k="name" v="circle"/>
          <prop k="size" v="8.5"/>
          <prop k="color" v="180,180,180,255"/>
          <prop k="outline_style" v="no"/>
        </layer>
      </symbol>
      <symbol type="marker" name="10">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:standpost}}"/>
          <prop k="size" v="5"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fieldName="if(kind = 'junction' OR role IS NOT NULL, if(attribute('taps') > 0, coalesce(name, id) || '\n' || format_number(attribute('standpost_users'), 0) || ' {{users}}', NULL), coalesce(name, id) || coalesce(if(kind = 'tank' AND max_level_m IS NULL, '\n{{Floor}} ', '\n{{Water level}} ') || format_number(elevation_m + coalesce(level_m, 0), 1) || ' m', '') || coalesce('\n' || format_number(volume_m3, if(volume_m3 &lt; 5, 2, 0)) || ' m³', '') || if(kind = 'tank' AND level_m > 0.5 AND max_level_m IS NULL, '\n{{Tower}} ' || format_number(level_m, 1) || ' m', ''))"
                  fontFamily="DejaVu Sans" fontSize="8" fontWeight="75" textColor="0,0,0,255" textOpacity="1" multilineHeight="1">
        <text-buffer bufferDraw="1" bufferSize="0.6" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.85" bufferJoinStyle="128"/>
      </text-style>
      <text-format multilineAlign="3"/>
      <placement placement="6" dist="1.5" distUnits="MM" offsetType="1" priority="10"/>
      <rendering drawLabels="1" obstacle="0" obstacleFactor="1"/>
    </settings>
  </labeling>
  <mapTip><![CDATA[
    <b>[% replace(id, array('&', '<'), array('&amp;', '&lt;')) %]</b>
    <br>{{Ground}}: [% format_number(elevation_m, 2) %] m
    <br>[% if(concat(attribute('pattern'), attribute('demand_categories')) <> '', '{{Base demand}}', '{{Demand}}') %]:
    [% format_number(demand_lps, 3) %] L/s
  ]]></mapTip>
</qgis>
