<?xml version="1.0" encoding="UTF-8"?>
<!-- Six methods for the index flood, ranked on five folds of the gauges, as GeoJSON, with the report. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>hydro:CompareMethods</ows:Identifier>
  <wps:DataInputs>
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
      <ows:Identifier>descriptors</ows:Identifier>
      <wps:Data><wps:LiteralData>map_mm</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>folds</ows:Identifier>
      <wps:Data><wps:LiteralData>5</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output mimeType="application/json"><ows:Identifier>result</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
