<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>storm-return-period</Name>
    <UserStyle>
      <Title>Return period of the storm (years)</Title>
      <Abstract>The raster of RainfallReturnPeriod.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap type="intervals">
              <ColorMapEntry color="#ffffff" opacity="0" quantity="0" label="no estimate"/>
              <ColorMapEntry color="#fcf9bb" quantity="2" label="under 2 years"/>
              <ColorMapEntry color="#fec488" quantity="5" label="2 to 5 years"/>
              <ColorMapEntry color="#fc9065" quantity="10" label="5 to 10 years"/>
              <ColorMapEntry color="#ef5d5e" quantity="20" label="10 to 20 years"/>
              <ColorMapEntry color="#c83e73" quantity="50" label="20 to 50 years"/>
              <ColorMapEntry color="#9b2e7f" quantity="100" label="50 to 100 years"/>
              <ColorMapEntry color="#6d1d81" quantity="200" label="100 to 200 years"/>
              <ColorMapEntry color="#400f74" quantity="500" label="200 to 500 years"/>
              <ColorMapEntry color="#140e36" quantity="1E30" label="500 years or more"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
