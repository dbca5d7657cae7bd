<?xml version="1.0" encoding="UTF-8"?>
<!-- A flow-duration curve of 25 points for every catchment as CSV, its mean flow and Q95 as GeoJSON, and the report. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>hydro:FlowCurveKriging</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>gauges</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:gauges"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>series</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:daily-flows"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>targets</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:catchments"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>points</ows:Identifier>
      <wps:Data><wps:LiteralData>25</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>spacing</ows:Identifier>
      <wps:Data><wps:LiteralData>NORMAL</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output mimeType="text/csv"><ows:Identifier>result</ows:Identifier></wps:Output>
      <wps:Output mimeType="application/json"><ows:Identifier>statistics</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
