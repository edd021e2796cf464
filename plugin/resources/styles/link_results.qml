<qgis version="3.22.0" labelsEnabled="1">
  <!-- A pump of the works is drawn just below its intake or reservoir, which would hide it. -->
  <renderer-v2 type="RuleRenderer" symbollevels="1">
    <rules>
      <rule symbol="0" filter="kind = 'pipe' AND state != 'closed'" label=""/>
      <rule symbol="1" filter="kind = 'pipe' AND state = 'closed'" label="{{Closed}}"/>
      <rule symbol="2" filter="kind = 'pump'" label="{{Pump}}"/>
      <rule symbol="3" filter="kind = 'valve' AND coalesce(valve_type, '') IN ('', 'prv') AND setting_m IS NOT 0" label="{{Pressure-reducing valve}}"/>
      <rule symbol="4" filter="kind = 'valve' AND coalesce(valve_type, '') IN ('', 'prv') AND setting_m = 0" label="{{Break-pressure tank}}"/>
      <rule symbol="9" filter="kind = 'valve' AND NOT coalesce(valve_type, '') IN ('', 'prv')" label="{{Other valve}}"/>
    </rules>
    <symbols>
      <symbol type="line" name="0">
        <layer class="SimpleLine" locked="1" pass="0">
          <prop k="line_color" v="35,35,35,255"/>
          <prop k="line_width" v="1.5"/>
          <prop k="capstyle" v="round"/>
          <prop k="joinstyle" v="round"/>
          <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
            <Option name="outlineWidth" type="Map">
              <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="clamp(0.5, bore_mm ^ 0.7 / 13, 3.5) + 0.35"/>
            </Option>
          </Option></Option></data_defined_properties>
        </layer>
        <layer class="SimpleLine" locked="0" pass="1">
          <prop k="line_color" v="255,255,255,255"/>
          <prop k="line_width" v="1.15"/>
          <prop k="capstyle" v="round"/>
          <prop k="joinstyle" v="round"/>
          <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
            <Option name="outlineWidth" type="Map">
              <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="clamp(0.5, bore_mm ^ 0.7 / 13, 3.5)"/>
            </Option>
          </Option></Option></data_defined_properties>
        </layer>
        <layer class="MarkerLine" locked="1" pass="2">
          <prop k="placement" v="centralpoint"/>
          <prop k="rotate" v="1"/>
          <symbol type="marker" name="@0@2">
            <layer class="SvgMarker" locked="0" pass="0">
              <prop k="name" v="{{svg:flow}}"/>
              <prop k="size" v="4.2"/>
              <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
                <Option name="angle" type="Map">
                  <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="if(flow_lps &lt; 0, 180, 0)"/>
                </Option>
                <Option name="width" type="Map">
                  <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="if(abs(flow_lps) &lt; 0.0005, 0, 3 + clamp(0.5, bore_mm ^ 0.7 / 13, 3.5))"/>
                </Option>
              </Option></Option></data_defined_properties>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="1">
        <layer class="SimpleLine" locked="0" pass="0">
          <prop k="line_color" v="200,200,200,255"/>
          <prop k="line_width" v="1.1"/>
          <prop k="line_style" v="dot"/>
        </layer>
      </symbol>
      <symbol type="line" name="2">
        <layer class="MarkerLine" locked="1" pass="3">
          <prop k="placement" v="centralpoint"/>
          <prop k="rotate" v="1"/>
          <symbol type="marker" name="@2@0">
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
      <symbol type="line" name="3">
        <layer class="MarkerLine" locked="1" pass="3">
          <prop k="placement" v="centralpoint"/>
          <prop k="rotate" v="1"/>
          <symbol type="marker" name="@3@0">
            <layer class="SvgMarker" locked="0" pass="0">
              <prop k="name" v="{{svg:valve}}"/>
              <prop k="size" v="5.2"/>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="9">
        <layer class="MarkerLine" locked="1" pass="3">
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
      <symbol type="line" name="4">
        <layer class="MarkerLine" locked="1" pass="3">
          <prop k="placement" v="centralpoint"/>
          <prop k="rotate" v="0"/>
          <symbol type="marker" name="@4@0">
            <layer class="SvgMarker" locked="0" pass="0">
              <prop k="name" v="{{svg:break_tank}}"/>
              <prop k="size" v="5.2"/>
            </layer>
          </symbol>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fieldName="if(kind = 'pipe', 'Ø' || format_number(bore_mm, 1) || ' mm · ' || format_number(velocity_ms, 2) || ' m/s', NULL)"
                  fontFamily="DejaVu Sans" fontSize="6.5" fontWeight="50" textColor="30,30,30,255" textOpacity="1" multilineHeight="1">
        <text-buffer bufferDraw="1" bufferSize="0.6" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.85" bufferJoinStyle="128"/>
      </text-style>
      <text-format multilineAlign="3"/>
      <placement placement="2" placementFlags="14" dist="1.6" distUnits="MM" offsetType="1" priority="5"/>
      <rendering drawLabels="1" obstacle="1" obstacleFactor="1" scaleVisibility="1" scaleMin="0" scaleMax="25000"/>
    </settings>
  </labeling>
  <mapTip><![CDATA[
    <b>[% replace(id, array('&', '<'), array('&amp;', '&lt;')) %]</b>
    <br>{{Flow}}: [% format_number(abs(flow_lps), 3) %] L/s
    <br>{{Velocity}}: [% format_number(velocity_ms, 2) %] m/s
    <br>{{Head loss}}: [% format_number(loss_m, 3) %] m
    <br>{{Bore}}: [% format_number(bore_mm, 1) %] mm
    <br>{{Length}}: [% format_number(length_m, 1) %] m
  ]]></mapTip>
</qgis>
