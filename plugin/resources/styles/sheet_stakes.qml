<qgis version="3.22.0" labelsEnabled="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0">
    <rules>
      <rule symbol="0" label="{{Stake}}"/>
    </rules>
    <symbols>
      <symbol type="marker" name="0">
        <layer class="SimpleMarker" pass="0">
          <prop k="name" v="line"/>
          <prop k="outline_color" v="40,40,40,255"/>
          <prop k="outline_width" v="0.15"/>
          <prop k="size" v="2"/>
          <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
            <Option name="angle" type="Map">
              <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="2"/>
              <Option name="field" type="QString" value="angle"/>
            </Option>
          </Option></Option></data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
