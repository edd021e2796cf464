<qgis version="3.22.0" labelsEnabled="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0">
    <rules>
      <rule symbol="0" label="{{Stream}}"/>
    </rules>
    <symbols>
      <symbol type="line" name="0">
        <layer class="SimpleLine" pass="0">
          <prop k="line_color" v="95,185,215,255"/>
          <prop k="line_style" v="dash dot"/>
          <prop k="line_width" v="0.4"/>
          <prop k="capstyle" v="round"/>
          <prop k="joinstyle" v="round"/>
          <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
            <Option name="outlineWidth" type="Map">
              <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="min(0.15 + 0.15 * strahler, 0.9)"/>
            </Option>
          </Option></Option></data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
