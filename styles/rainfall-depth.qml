<?xml version="1.0" encoding="UTF-8"?>
<!-- A raster of RainfallHazard, in the classes and colours of rainfall-depth.sld. -->
<qgis version="3.22.16" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" classificationMin="0" classificationMax="400">
      <rastershader>
        <colorrampshader colorRampType="DISCRETE" clip="0">
          <item value="20" color="#fde725" alpha="255" label="under 20 mm"/>
          <item value="30" color="#d0e11c" alpha="255" label="20 to 30 mm"/>
          <item value="40" color="#a0da39" alpha="255" label="30 to 40 mm"/>
          <item value="50" color="#73d056" alpha="255" label="40 to 50 mm"/>
          <item value="65" color="#4ac16d" alpha="255" label="50 to 65 mm"/>
          <item value="80" color="#2db27d" alpha="255" label="65 to 80 mm"/>
          <item value="100" color="#1fa187" alpha="255" label="80 to 100 mm"/>
          <item value="125" color="#21918c" alpha="255" label="100 to 125 mm"/>
          <item value="150" color="#277f8e" alpha="255" label="125 to 150 mm"/>
          <item value="175" color="#2e6e8e" alpha="255" label="150 to 175 mm"/>
          <item value="200" color="#365c8d" alpha="255" label="175 to 200 mm"/>
          <item value="250" color="#3f4788" alpha="255" label="200 to 250 mm"/>
          <item value="300" color="#46327e" alpha="255" label="250 to 300 mm"/>
          <item value="400" color="#481b6d" alpha="255" label="300 to 400 mm"/>
          <item value="inf" color="#440154" alpha="255" label="400 mm or more"/>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
