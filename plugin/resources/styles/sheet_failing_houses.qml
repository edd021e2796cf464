<qgis version="3.22.0" labelsEnabled="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0">
    <rules>
      <rule symbol="2" filter="state = 'low'" label="{{House with too little pressure}}"/>
      <rule symbol="3" filter="state = 'high'" label="{{House with too much pressure}}"/>
    </rules>
    <symbols>
      <symbol type="marker" name="2">
        <layer class="SimpleMarker">
          <prop k="name" v="square"/><prop k="size" v="2.2"/>
          <prop k="color" v="213,94,0,255"/><prop k="outline_color" v="255,255,255,255"/><prop k="outline_width" v="0.25"/>
        </layer>
      </symbol>
      <symbol type="marker" name="3">
        <layer class="SimpleMarker">
          <prop k="name" v="square"/><prop k="size" v="2.2"/>
          <prop k="color" v="170,51,150,255"/><prop k="outline_color" v="255,255,255,255"/><prop k="outline_width" v="0.25"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
