<?xml version="1.0" encoding="UTF-8"?>
<!-- A raster of RainfallHazard, in the classes and colours of rainfall-depth.sld. -->
<qgis version="3.22.16" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" classificationMin="0" classificationMax="400">
      <rastershader>
        <colorrampshader colorRampType="DISCRETE" clip="0">
          <item value="20" color="#fcfed3" alpha="255" label="under 20 mm"/>
          <item value="30" color="#f3fabd" alpha="255" label="20 to 30 mm"/>
          <item value="40" color="#e3f4b2" alpha="255" label="30 to 40 mm"/>
          <item value="50" color="#cfecb3" alpha="255" label="40 to 50 mm"/>
          <item value="65" color="#aedfb6" alpha="255" label="50 to 65 mm"/>
          <item value="80" color="#87d0ba" alpha="255" label="65 to 80 mm"/>
          <item value="100" color="#63c3bf" alpha="255" label="80 to 100 mm"/>
          <item value="125" color="#42b6c4" alpha="255" label="100 to 125 mm"/>
          <item value="150" color="#2da2c2" alpha="255" label="125 to 150 mm"/>
          <item value="175" color="#1d8dbe" alpha="255" label="150 to 175 mm"/>
          <item value="200" color="#2070b0" alpha="255" label="175 to 200 mm"/>
          <item value="250" color="#2356a4" alpha="255" label="200 to 250 mm"/>
          <item value="300" color="#243f99" alpha="255" label="250 to 300 mm"/>
          <item value="400" color="#3f007d" alpha="255" label="300 to 400 mm"/>
          <item value="inf" color="#1d0033" alpha="255" label="400 mm or more"/>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
