<?xml version="1.0" encoding="UTF-8"?>
<!-- The daily rain of 10 and 100 years at 16 stations that have only monthly totals, calibrated on 4 daily records. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>hydro:RainfallDownscaling</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>monthly</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:monthly-rain"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>stations</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:rain-stations"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>series</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:daily-rain"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>returnPeriod</ows:Identifier>
      <wps:Data><wps:LiteralData>10</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>returnPeriod</ows:Identifier>
      <wps:Data><wps:LiteralData>100</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>cellSize</ows:Identifier>
      <wps:Data><wps:LiteralData>1000</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output mimeType="text/csv"><ows:Identifier>result</ows:Identifier></wps:Output>
      <wps:Output mimeType="image/tiff"><ows:Identifier>depth</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
