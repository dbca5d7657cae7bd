<?xml version="1.0" encoding="UTF-8"?>
<!-- Reaches of FloodMap by q100, in the classes and colours of flood.sld. -->
<qgis version="3.22.16" styleCategories="Symbology">
  <renderer-v2 type="RuleRenderer">
    <rules key="flood">
      <rule key="0" symbol="0" label="basin meets the edge of the DEM" filter="flags LIKE '%cut_by_edge%'"/>
      <rule key="1" symbol="1" label="under 10 m³/s" filter="q100 &gt;= 0 AND q100 &lt; 10"/>
      <rule key="2" symbol="2" label="10 to 30 m³/s" filter="q100 &gt;= 10 AND q100 &lt; 30"/>
      <rule key="3" symbol="3" label="30 to 100 m³/s" filter="q100 &gt;= 30 AND q100 &lt; 100"/>
      <rule key="4" symbol="4" label="100 to 300 m³/s" filter="q100 &gt;= 100 AND q100 &lt; 300"/>
      <rule key="5" symbol="5" label="300 to 1000 m³/s" filter="q100 &gt;= 300 AND q100 &lt; 1000"/>
      <rule key="6" symbol="6" label="1000 to 3000 m³/s" filter="q100 &gt;= 1000 AND q100 &lt; 3000"/>
      <rule key="7" symbol="7" label="3000 m³/s or more" filter="q100 &gt;= 3000"/>
      <rule key="8" symbol="8" label="no estimate" filter="q100 IS NULL"/>
    </rules>
    <symbols>
      <symbol name="0" type="line" alpha="1">
        <layer class="SimpleLine" pass="0">
          <Option type="Map">
            <Option name="line_color" type="QString" value="253,208,162,255"/>
            <Option name="line_width" type="QString" value="9"/>
            <Option name="line_width_unit" type="QString" value="Pixel"/>
            <Option name="line_style" type="QString" value="solid"/>
            <Option name="capstyle" type="QString" value="round"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="1" type="line" alpha="1">
        <layer class="SimpleLine" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="155,217,60,255"/>
            <Option name="line_width" type="QString" value="1.2"/>
            <Option name="line_width_unit" type="QString" value="Pixel"/>
            <Option name="line_style" type="QString" value="solid"/>
            <Option name="capstyle" type="QString" value="round"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="2" type="line" alpha="1">
        <layer class="SimpleLine" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="72,193,110,255"/>
            <Option name="line_width" type="QString" value="1.7"/>
            <Option name="line_width_unit" type="QString" value="Pixel"/>
            <Option name="line_style" type="QString" value="solid"/>
            <Option name="capstyle" type="QString" value="round"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="3" type="line" alpha="1">
        <layer class="SimpleLine" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="31,161,136,255"/>
            <Option name="line_width" type="QString" value="2.4"/>
            <Option name="line_width_unit" type="QString" value="Pixel"/>
            <Option name="line_style" type="QString" value="solid"/>
            <Option name="capstyle" type="QString" value="round"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="4" type="line" alpha="1">
        <layer class="SimpleLine" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="39,126,142,255"/>
            <Option name="line_width" type="QString" value="3.2"/>
            <Option name="line_width_unit" type="QString" value="Pixel"/>
            <Option name="line_style" type="QString" value="solid"/>
            <Option name="capstyle" type="QString" value="round"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="5" type="line" alpha="1">
        <layer class="SimpleLine" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="55,91,141,255"/>
            <Option name="line_width" type="QString" value="4.2"/>
            <Option name="line_width_unit" type="QString" value="Pixel"/>
            <Option name="line_style" type="QString" value="solid"/>
            <Option name="capstyle" type="QString" value="round"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="6" type="line" alpha="1">
        <layer class="SimpleLine" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="70,50,126,255"/>
            <Option name="line_width" type="QString" value="5.4"/>
            <Option name="line_width_unit" type="QString" value="Pixel"/>
            <Option name="line_style" type="QString" value="solid"/>
            <Option name="capstyle" type="QString" value="round"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="7" type="line" alpha="1">
        <layer class="SimpleLine" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="68,1,84,255"/>
            <Option name="line_width" type="QString" value="6.8"/>
            <Option name="line_width_unit" type="QString" value="Pixel"/>
            <Option name="line_style" type="QString" value="solid"/>
            <Option name="capstyle" type="QString" value="round"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="8" type="line" alpha="1">
        <layer class="SimpleLine" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="153,153,153,255"/>
            <Option name="line_width" type="QString" value="1"/>
            <Option name="line_width_unit" type="QString" value="Pixel"/>
            <Option name="line_style" type="QString" value="dot"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
