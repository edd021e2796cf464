<qgis version="3.22.0" labelsEnabled="0">
  <renderer-v2 type="singleSymbol" symbollevels="0">
    <symbols>
      <symbol type="marker" name="0">
        <layer class="SimpleMarker" locked="0" pass="0">
          <prop k="name" v="cross2"/>
          <prop k="size" v="1.4"/>
          <prop k="outline_color" v="140,81,10,255"/>
          <prop k="outline_width" v="0.2"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <mapTip>[% name %]: [% format_number(elevation_m, 2) %] m</mapTip>
</qgis>
