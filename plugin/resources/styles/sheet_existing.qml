<qgis version="3.22.0" labelsEnabled="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0">
    <rules>
      <rule symbol="0" label="{{Existing pipe}}"/>
    </rules>
    <symbols>
      <symbol type="line" name="0">
        <layer class="SimpleLine" locked="1" pass="0">
          <prop k="line_color" v="180,180,180,255"/>
          <prop k="line_width" v="2.8"/>
          <prop k="capstyle" v="flat"/>
          <prop k="joinstyle" v="round"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
