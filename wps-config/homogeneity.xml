<?xml version="1.0" encoding="UTF-8"?>
<!-- Whether the gauges share a growth curve and a given GEV fits them, with the L-moment ratio diagram. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>hydro:Homogeneity</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>gauges</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:gauges"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>maxima</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:flood-maxima"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>descriptor</ows:Identifier>
      <wps:Data><wps:LiteralData>area_km2</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>growthCurve</ows:Identifier>
      <wps:Data><wps:LiteralData>GEV(0.25,0.25)</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output mimeType="application/json"><ows:Identifier>result</ows:Identifier></wps:Output>
      <wps:Output mimeType="application/json"><ows:Identifier>curves</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>chart</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
