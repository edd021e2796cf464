<qgis version="3.22.0">
  <renderer-v2 type="RuleRenderer">
    <rules>
      <rule symbol="0" filter="ELSE" label="{{House}}"/>
      <rule symbol="4" filter="attribute('own_valve') AND state = 'ok'" label="{{House with its own reducing valve}}"/>
      <rule symbol="2" filter="state = 'low'" label="{{House with too little pressure}}"/>
      <rule symbol="3" filter="state = 'high'" label="{{House with too much pressure}}"/>
      <rule symbol="5" filter="state = 'far'" label="{{House too far from a standpost}}"/>
      <rule symbol="1" filter="left_out IS NOT NULL" label="{{House not served}}"/>
    </rules>
    <symbols>
      <symbol type="marker" name="0">
        <layer class="SimpleMarker">
          <prop k="name" v="square"/><prop k="size" v="1.3"/>
          <prop k="color" v="125,105,90,255"/><prop k="outline_style" v="no"/>
        </layer>
      </symbol>
      <symbol type="marker" name="1">
        <layer class="SimpleMarker">
          <prop k="name" v="cross2"/><prop k="size" v="2.2"/>
          <prop k="color" v="178,24,43,255"/><prop k="outline_color" v="178,24,43,255"/><prop k="outline_width" v="0.5"/>
        </layer>
      </symbol>
      <symbol type="marker" name="2">
        <layer class="SimpleMarker">
          <prop k="name" v="square"/><prop k="size" v="2.6"/>
          <prop k="color" v="213,94,0,255"/><prop k="outline_color" v="255,255,255,255"/><prop k="outline_width" v="0.25"/>
        </layer>
      </symbol>
      <symbol type="marker" name="3">
        <layer class="SimpleMarker">
          <prop k="name" v="square"/><prop k="size" v="2.6"/>
          <prop k="color" v="170,51,150,255"/><prop k="outline_color" v="255,255,255,255"/><prop k="outline_width" v="0.25"/>
        </layer>
      </symbol>
      <symbol type="marker" name="4">
        <layer class="SimpleMarker">
          <prop k="name" v="diamond"/><prop k="size" v="2.4"/>
          <prop k="color" v="255,255,255,255"/><prop k="outline_color" v="17,17,17,255"/><prop k="outline_width" v="0.3"/>
        </layer>
      </symbol>
      <symbol type="marker" name="5">
        <layer class="SimpleMarker">
          <prop k="name" v="diamond"/><prop k="size" v="2.8"/>
          <prop k="color" v="213,94,0,255"/><prop k="outline_color" v="255,255,255,255"/><prop k="outline_width" v="0.25"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <mapTip><![CDATA[[% coalesce(left_out, '{{Residents}}: ' || residents, '{{Not counted}}') %][% coalesce('<br>{{At peak hour}}: ' || format_number(pressure_m, 1) || ' m<br>{{At rest}}: ' || format_number(static_pressure_m, 1) || ' m', '') %][% coalesce('<br>' || attribute('standpost') || ': ' || format_number(attribute('walk_m'), 0) || ' m', '') %]]]></mapTip>
</qgis>
