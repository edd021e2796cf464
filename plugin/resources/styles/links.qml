<qgis version="3.22.0" labelsEnabled="1">
  <!-- A pump of the works is drawn just below its intake or reservoir, which would hide it. -->
  <renderer-v2 type="RuleRenderer" symbollevels="1">
    <rules>
      <rule symbol="8" filter="kind = 'pipe' AND attribute('existing')" label="{{Existing pipe}}"/>
      <rule symbol="0" filter="kind = 'pump'" label="{{Pump}}"/>
      <rule symbol="1" filter="kind = 'valve' AND coalesce(valve_type, '') IN ('', 'prv') AND setting_m IS NOT 0" label="{{Pressure-reducing valve}}"/>
      <rule symbol="3" filter="kind = 'valve' AND coalesce(valve_type, '') IN ('', 'prv') AND setting_m = 0" label="{{Break-pressure tank}}"/>
      <rule symbol="9" filter="kind = 'valve' AND NOT coalesce(valve_type, '') IN ('', 'prv')" label="{{Other valve}}"/>
      <rule symbol="2" filter="kind NOT IN ('pump', 'valve') OR kind IS NULL" label="{{Pipe}}"/>
      <rule symbol="10" filter="attribute('isolation_valves') IN ('start', 'end', 'both') AND $length > 8" scalemaxdenom="7500" label="{{Isolation valve}}"/>
    </rules>
    <symbols>
      <symbol type="line" name="0">
        <layer class="SimpleLine" locked="1" pass="0">
          <prop k="line_color" v="50,50,50,255"/>
          <prop k="line_width" v="0.3"/>
        </layer>
        <layer class="MarkerLine" locked="1" pass="1">
          <prop k="placement" v="centralpoint"/>
          <prop k="rotate" v="1"/>
          <symbol type="marker" name="@0@0">
            <layer class="SvgMarker" locked="0" pass="0">
              <prop k="name" v="{{svg:pump}}"/>
              <prop k="size" v="5.2"/>
              <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
                <Option name="offset" type="Map">
                  <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="if(coalesce(role, 'booster') = 'booster', '0,0', '0,5.4')"/>
                </Option>
                <Option name="angle" type="Map">
                  <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="if(coalesce(role, 'booster') = 'booster', 0, 90 - degrees(azimuth(start_point($geometry), end_point($geometry))))"/>
                </Option>
              </Option></Option></data_defined_properties>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="1">
        <layer class="SimpleLine" locked="1" pass="0">
          <prop k="line_color" v="50,50,50,255"/>
          <prop k="line_width" v="0.3"/>
        </layer>
        <layer class="MarkerLine" locked="1" pass="1">
          <prop k="placement" v="centralpoint"/>
          <prop k="rotate" v="1"/>
          <symbol type="marker" name="@1@0">
            <layer class="SvgMarker" locked="0" pass="0">
              <prop k="name" v="{{svg:valve}}"/>
              <prop k="size" v="5.2"/>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="9">
        <layer class="SimpleLine" locked="1" pass="0">
          <prop k="line_color" v="50,50,50,255"/>
          <prop k="line_width" v="0.3"/>
        </layer>
        <layer class="MarkerLine" locked="1" pass="1">
          <prop k="placement" v="centralpoint"/>
          <prop k="rotate" v="1"/>
          <symbol type="marker" name="@9@0">
            <layer class="SvgMarker" locked="0" pass="0">
              <prop k="name" v="{{svg:valve}}"/>
              <prop k="size" v="5.2"/>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="2">
        <layer class="SimpleLine" locked="0" pass="1">
          <prop k="line_color" v="50,50,50,255"/>
          <prop k="line_width" v="0.5"/>
          <prop k="capstyle" v="round"/>
          <prop k="joinstyle" v="round"/>
        </layer>
      </symbol>
      <symbol type="line" name="3">
        <layer class="SimpleLine" locked="1" pass="0">
          <prop k="line_color" v="50,50,50,255"/>
          <prop k="line_width" v="0.3"/>
        </layer>
        <layer class="MarkerLine" locked="1" pass="1">
          <prop k="placement" v="centralpoint"/>
          <prop k="rotate" v="0"/>
          <symbol type="marker" name="@3@0">
            <layer class="SvgMarker" locked="0" pass="0">
              <prop k="name" v="{{svg:break_tank}}"/>
              <prop k="size" v="5.2"/>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="8">
        <layer class="SimpleLine" locked="1" pass="0">
          <prop k="line_color" v="180,180,180,255"/>
          <prop k="line_width" v="3.8"/>
          <prop k="capstyle" v="round"/>
          <prop k="joinstyle" v="round"/>
        </layer>
      </symbol>
      <symbol type="line" name="10">
        <layer class="MarkerLine" locked="1" pass="2">
          <prop k="placement" v="firstvertex"/>
          <prop k="offset_along_line" v="3"/>
          <prop k="rotate" v="1"/>
          <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
            <Option name="enabled" type="Map">
              <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="attribute('isolation_valves') IN ('start', 'both')"/>
            </Option>
          </Option></Option></data_defined_properties>
          <symbol type="marker" name="@10@0">
            <layer class="SvgMarker" locked="0" pass="0">
              <prop k="name" v="{{svg:gate}}"/>
              <prop k="size" v="2.8"/>
            </layer>
          </symbol>
        </layer>
        <layer class="MarkerLine" locked="1" pass="2">
          <prop k="placement" v="lastvertex"/>
          <prop k="offset_along_line" v="3"/>
          <prop k="rotate" v="1"/>
          <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
            <Option name="enabled" type="Map">
              <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="attribute('isolation_valves') IN ('end', 'both')"/>
            </Option>
          </Option></Option></data_defined_properties>
          <symbol type="marker" name="@10@1">
            <layer class="SvgMarker" locked="0" pass="0">
              <prop k="name" v="{{svg:gate}}"/>
              <prop k="size" v="2.8"/>
            </layer>
          </symbol>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fieldName="if(kind = 'valve', id || ': ' || if(NOT coalesce(valve_type, '') IN ('', 'prv'), upper(valve_type), if(setting_m = 0, '{{break tank}}', format_number(setting_m, 1) || ' m')), if(kind = 'pump' AND coalesce(role, 'booster') = 'booster', id, NULL))"
                  fontFamily="DejaVu Sans" fontSize="8" fontWeight="75" textColor="140,30,0,255" textOpacity="1" multilineHeight="1">
        <text-buffer bufferDraw="1" bufferSize="0.9" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" bufferJoinStyle="128"/>
      </text-style>
      <text-format multilineAlign="3"/>
      <!-- A device is a metre long, too short to carry a label: that goes around its middle. -->
      <placement placement="6" dist="3.6" distUnits="MM" offsetType="0" priority="10" layerType="PointGeometry"
                 geometryGeneratorEnabled="1" geometryGeneratorType="PointGeometry" geometryGenerator="centroid($geometry)"/>
      <rendering drawLabels="1" displayAll="1" zIndex="1" obstacle="0" obstacleFactor="1"/>
    </settings>
  </labeling>
  <mapTip><![CDATA[
    <b>[% replace(id, array('&', '<'), array('&amp;', '&lt;')) %]</b>
    <br>{{Length}}: [% format_number(length_m, 1) %] m
    <br>{{Bore}}: [% format_number(bore_mm, 1) %] mm
  ]]></mapTip>
</qgis>
