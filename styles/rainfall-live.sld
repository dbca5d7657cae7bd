<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>rainfall-live</Name>
    <UserStyle>
      <Title>Rainfall depth, computed for the view (mm)</Title>
      <Abstract>
        For a layer of points, one for each annual maximum, with id, year, duration_h and depth_mm. Add
        env=duration:3;returnPeriod:50 to the request, in hours and years; the defaults are 24 and 100.
      </Abstract>
      <FeatureTypeStyle>
        <Transformation>
          <ogc:Function name="hydro:RainfallHazard">
            <ogc:Function name="parameter"><ogc:Literal>stations</ogc:Literal></ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>duration</ogc:Literal>
              <ogc:Function name="env">
                <ogc:Literal>duration</ogc:Literal>
                <ogc:Literal>24</ogc:Literal>
              </ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>returnPeriod</ogc:Literal>
              <ogc:Function name="env">
                <ogc:Literal>returnPeriod</ogc:Literal>
                <ogc:Literal>100</ogc:Literal>
              </ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>envelope</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_bbox</ogc:Literal></ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>width</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_width</ogc:Literal></ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>height</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_height</ogc:Literal></ogc:Function>
            </ogc:Function>
          </ogc:Function>
        </Transformation>
        <Rule>
          <RasterSymbolizer>
            <ColorMap type="intervals">
              <ColorMapEntry color="#ffffff" opacity="0" quantity="0" label="no estimate"/>
              <ColorMapEntry color="#fde725" quantity="20" label="under 20 mm"/>
              <ColorMapEntry color="#d0e11c" quantity="30" label="20 to 30 mm"/>
              <ColorMapEntry color="#a0da39" quantity="40" label="30 to 40 mm"/>
              <ColorMapEntry color="#73d056" quantity="50" label="40 to 50 mm"/>
              <ColorMapEntry color="#4ac16d" quantity="65" label="50 to 65 mm"/>
              <ColorMapEntry color="#2db27d" quantity="80" label="65 to 80 mm"/>
              <ColorMapEntry color="#1fa187" quantity="100" label="80 to 100 mm"/>
              <ColorMapEntry color="#21918c" quantity="125" label="100 to 125 mm"/>
              <ColorMapEntry color="#277f8e" quantity="150" label="125 to 150 mm"/>
              <ColorMapEntry color="#2e6e8e" quantity="175" label="150 to 175 mm"/>
              <ColorMapEntry color="#365c8d" quantity="200" label="175 to 200 mm"/>
              <ColorMapEntry color="#3f4788" quantity="250" label="200 to 250 mm"/>
              <ColorMapEntry color="#46327e" quantity="300" label="250 to 300 mm"/>
              <ColorMapEntry color="#481b6d" quantity="400" label="300 to 400 mm"/>
              <ColorMapEntry color="#440154" quantity="1E30" label="400 mm or more"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
