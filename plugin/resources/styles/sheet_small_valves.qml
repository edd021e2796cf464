<qgis version="3.22.0" labelsEnabled="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0">
    <rules>
      <rule symbol="0" filter="kind = 'isolation'" label="{{Isolation valve}}"/>
      <rule symbol="4" filter="kind = 'own'" label="{{House with its own reducing valve}}"/>
    </rules>
    <symbols>
      <symbol type="marker" name="0">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:gate}}"/>
          <prop k="size" v="2.6"/>
          <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
            <Option name="angle" type="Map">
              <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="2"/>
              <Option name="field" type="QString" value="angle"/>
            </Option>
          </Option></Option></data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="4">
        <layer class="SimpleMarker">
          <prop k="name" v="diamond"/><prop k="size" v="2.4"/>
          <prop k="color" v="255,255,255,255"/><prop k="outline_color" v="17,17,17,255"/><prop k="outline_width" v="0.3"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
