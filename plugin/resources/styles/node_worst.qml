<qgis version="3.22.0" labelsEnabled="1">
  <renderer-v2 type="RuleRenderer" symbollevels="0">
    <rules>
      <rule symbol="0" filter="state = 'ok'" label="{{Within the limits all day}}"/>
      <rule symbol="1" filter="state = 'low_chlorine'" label="{{Too little chlorine}}"/>
      <rule symbol="2" filter="state = 'low'" label="{{Too little pressure}}"/>
      <rule symbol="3" filter="state = 'dry'" label="{{Runs dry}}"/>
      <rule symbol="4" filter="state = 'main'" label="{{On a main: serves no house}}"/>
    </rules>
    <symbols>
      <symbol type="marker" name="0">
        <layer class="SimpleMarker" locked="0" pass="0">
          <prop k="name" v="circle"/>
          <prop k="size" v="3"/>
          <prop k="color" v="66,146,198,255"/>
          <prop k="outline_color" v="30,30,30,255"/>
          <prop k="outline_width" v="0.3"/>
        </layer>
      </symbol>
      <symbol type="marker" name="1">
        <layer class="SimpleMarker" locked="0" pass="0">
          <prop k="name" v="pentagon"/>
          <prop k="size" v="5"/>
          <prop k="color" v="255,200,0,255"/>
          <prop k="outline_color" v="30,30,30,255"/>
          <prop k="outline_width" v="0.3"/>
        </layer>
      </symbol>
      <symbol type="marker" name="2">
        <layer class="SimpleMarker" locked="0" pass="0">
          <prop k="name" v="equilateral_triangle"/>
          <prop k="size" v="5.6"/>
          <prop k="color" v="213,62,0,255"/>
          <prop k="outline_color" v="30,30,30,255"/>
          <prop k="outline_width" v="0.3"/>
          <prop k="angle" v="180"/>
        </layer>
      </symbol>
      <symbol type="marker" name="3">
        <layer class="SimpleMarker" locked="0" pass="0">
          <prop k="name" v="cross_fill"/>
          <prop k="size" v="5"/>
          <prop k="color" v="103,0,31,255"/>
          <prop k="outline_color" v="30,30,30,255"/>
          <prop k="outline_width" v="0.3"/>
          <prop k="angle" v="45"/>
        </layer>
      </symbol>
      <symbol type="marker" name="4">
        <layer class="SimpleMarker" locked="0" pass="0">
          <prop k="name" v="square"/>
          <prop k="size" v="1.8"/>
          <prop k="color" v="190,190,190,255"/>
          <prop k="outline_color" v="30,30,30,255"/>
          <prop k="outline_width" v="0.3"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fieldName="if(state = 'main', NULL, id || '\n' || format_number(least_pressure_m, 1) || ' m' || coalesce('\n' || format_number(least_chlorine_mg_l, 2) || ' mg/L', ''))"
                  fontFamily="DejaVu Sans" fontSize="7" fontWeight="75" textColor="8,48,107,255" textOpacity="1" multilineHeight="1">
        <text-buffer bufferDraw="1" bufferSize="0.6" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.85" bufferJoinStyle="128"/>
      </text-style>
      <text-format multilineAlign="3"/>
      <placement placement="6" dist="0.4" distUnits="MM" offsetType="1" priority="7"/>
      <rendering drawLabels="1" obstacle="1" obstacleFactor="1" scaleVisibility="1" scaleMin="0" scaleMax="25000"/>
    </settings>
  </labeling>
  <mapTip><![CDATA[
    <b>[% replace(id, array('&', '<'), array('&amp;', '&lt;')) %]</b>
    <br>{{Minimum pressure}}: [% format_number(least_pressure_m, 2) %] m
    <br>{{Maximum pressure}}: [% format_number(greatest_pressure_m, 2) %] m
    <br>{{Oldest water}}: [% format_number(greatest_age_h, 1) %] h
    <br>{{Minimum chlorine}}: [% format_number(least_chlorine_mg_l, 2) %] mg/L
  ]]></mapTip>
</qgis>
