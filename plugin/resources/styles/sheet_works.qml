<qgis version="3.22.0" labelsEnabled="0">
  <renderer-v2 type="RuleRenderer" symbollevels="0">
    <rules>
      <rule symbol="9" filter="existing AND east_mm = 0 AND north_mm = 0" label="{{Existing}}"/>
      <rule symbol="0" filter="kind = 'intake'" label="{{Intake}}"/>
      <rule symbol="6" filter="kind = 'well'" label="{{Well}}"/>
      <rule symbol="7" filter="kind = 'spring'" label="{{Spring}}"/>
      <rule symbol="8" filter="kind = 'connection'" label="{{Metered connection}}"/>
      <rule symbol="1" filter="kind = 'treatment'" label="{{Treatment}}"/>
      <rule symbol="2" filter="kind = 'tank'" label="{{Storage reservoir}}"/>
      <rule symbol="10" filter="kind = 'standpost'" label="{{Standpost}}"/>
      <rule symbol="3" filter="kind = 'pump'" label="{{Pump}}"/>
      <rule symbol="4" filter="kind = 'valve'" label="{{Control valve}}"/>
      <rule symbol="5" filter="kind = 'break_tank'" label="{{Break-pressure tank}}"/>
    </rules>
    <symbols>
      <symbol type="marker" name="0">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:intake}}"/>
          <prop k="size" v="4.6"/>
        </layer>
      </symbol>
      <symbol type="marker" name="1">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:treatment}}"/>
          <prop k="size" v="4.6"/>
          <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
            <Option name="offset" type="Map">
              <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="array(east_mm, -north_mm)"/>
            </Option>
          </Option></Option></data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="2">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:tank}}"/>
          <prop k="size" v="4.6"/>
        </layer>
      </symbol>
      <symbol type="marker" name="3">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:pump}}"/>
          <prop k="size" v="4.6"/>
          <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
            <Option name="offset" type="Map">
              <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="array(east_mm, -north_mm)"/>
            </Option>
            <Option name="angle" type="Map">
              <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="angle"/>
            </Option>
          </Option></Option></data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="4">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:valve}}"/>
          <prop k="size" v="4.6"/>
          <data_defined_properties><Option type="Map"><Option name="properties" type="Map">
            <Option name="angle" type="Map">
              <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="angle"/>
            </Option>
          </Option></Option></data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" name="5">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:break_tank}}"/>
          <prop k="size" v="4.6"/>
        </layer>
      </symbol>
      <symbol type="marker" name="6">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:well}}"/>
          <prop k="size" v="4.6"/>
        </layer>
      </symbol>
      <symbol type="marker" name="7">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:spring}}"/>
          <prop k="size" v="4.6"/>
        </layer>
      </symbol>
      <symbol type="marker" name="8">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:connection}}"/>
          <prop k="size" v="4.6"/>
        </layer>
      </symbol>
      <symbol type="marker" name="9">
        <layer class="SimpleMarker" pass="0">
          <prop k="name" v="circle"/>
          <prop k="size" v="7.2"/>
          <prop k="color" v="180,180,180,255"/>
          <prop k="outline_style" v="no"/>
        </layer>
      </symbol>
      <symbol type="marker" name="10">
        <layer class="SvgMarker" pass="0">
          <prop k="name" v="{{svg:standpost}}"/>
          <prop k="size" v="4.6"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
