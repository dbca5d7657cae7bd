<?xml version="1.0" encoding="UTF-8"?>
<!-- The reduction curve of every reach, from the hourly flows of seven gauges and the area of its basin. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>hydro:FloodReduction</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>series</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:hourly-flows"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>gauges</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:gauges"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>descriptors</ows:Identifier>
      <wps:Data><wps:LiteralData>area_km2</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>targets</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:rivers"/>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
