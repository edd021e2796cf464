<qgis version="3.22.0" labelsEnabled="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0">
    <rules>
      <rule symbol="0" label="{{House}}"/>
    </rules>
    <symbols>
      <symbol type="fill" name="0">
        <layer class="SimpleFill" pass="0">
          <prop k="color" v="120,85,60,255"/>
          <prop k="outline_color" v="120,85,60,255"/>
          <prop k="outline_width" v="0.4"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
