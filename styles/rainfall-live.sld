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
              <ogc:Literal>mask</ogc:Literal>
              <ogc:Literal>FAR</ogc:Literal>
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
              <ColorMapEntry color="#fcfed3" quantity="20" label="under 20 mm"/>
              <ColorMapEntry color="#f3fabd" quantity="30" label="20 to 30 mm"/>
              <ColorMapEntry color="#e3f4b2" quantity="40" label="30 to 40 mm"/>
              <ColorMapEntry color="#cfecb3" quantity="50" label="40 to 50 mm"/>
              <ColorMapEntry color="#aedfb6" quantity="65" label="50 to 65 mm"/>
              <ColorMapEntry color="#87d0ba" quantity="80" label="65 to 80 mm"/>
              <ColorMapEntry color="#63c3bf" quantity="100" label="80 to 100 mm"/>
              <ColorMapEntry color="#42b6c4" quantity="125" label="100 to 125 mm"/>
              <ColorMapEntry color="#2da2c2" quantity="150" label="125 to 150 mm"/>
              <ColorMapEntry color="#1d8dbe" quantity="175" label="150 to 175 mm"/>
              <ColorMapEntry color="#2070b0" quantity="200" label="175 to 200 mm"/>
              <ColorMapEntry color="#2356a4" quantity="250" label="200 to 250 mm"/>
              <ColorMapEntry color="#243f99" quantity="300" label="250 to 300 mm"/>
              <ColorMapEntry color="#3f007d" quantity="400" label="300 to 400 mm"/>
              <ColorMapEntry color="#1d0033" quantity="1E30" label="400 mm or more"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
