<?xml version="1.0" encoding="UTF-8"?>
<!-- The report on one site, as an HTML page. Repeat the input models for each further model, chained or as stored text. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>hydro:SiteReport</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>points</ows:Identifier>
      <wps:Data>
        <wps:ComplexData mimeType="text/csv"><![CDATA[id,name,x,y
1,New bridge,446663.0,4993870.0
]]></wps:ComplexData>
      </wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>crs</ows:Identifier>
      <wps:Data><wps:LiteralData>EPSG:32632</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>rivers</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:rivers"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>catchments</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:catchments"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>models</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="POST" xlink:href="http://geoserver/wps">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
            <ows:Identifier>hydro:FloodMap</ows:Identifier>
            <wps:DataInputs>
              <wps:Input>
                <ows:Identifier>gauges</ows:Identifier>
                <wps:Reference mimeType="text/xml" method="GET"
                    xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:gauges"/>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>rivers</ows:Identifier>
                <wps:Reference mimeType="text/xml" method="GET"
                    xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:rivers"/>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>method</ows:Identifier>
                <wps:Data><wps:LiteralData>NETWORK_KRIGING</wps:LiteralData></wps:Data>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>descriptors</ows:Identifier>
                <wps:Data><wps:LiteralData>area_km2</wps:LiteralData></wps:Data>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>descriptors</ows:Identifier>
                <wps:Data><wps:LiteralData>map_mm</wps:LiteralData></wps:Data>
              </wps:Input>
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:ResponseDocument>
                <wps:Output><ows:Identifier>model</ows:Identifier></wps:Output>
              </wps:ResponseDocument>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
