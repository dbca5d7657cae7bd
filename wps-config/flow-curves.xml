<?xml version="1.0" encoding="UTF-8"?>
<!-- Each gauge's flow-duration curve as CSV, with its statistics as GeoJSON, and the report. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>hydro:FlowCurves</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>series</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:daily-flows"/>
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
