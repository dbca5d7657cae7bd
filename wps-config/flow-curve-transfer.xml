<?xml version="1.0" encoding="UTF-8"?>
<!-- The monthly regime of every catchment, over its mean flow, as CSV; its donors as GeoJSON; and the report. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>hydro:FlowCurveTransfer</ows:Identifier>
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
      <ows:Identifier>kind</ows:Identifier>
      <wps:Data><wps:LiteralData>REGIME</wps:LiteralData></wps:Data>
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
