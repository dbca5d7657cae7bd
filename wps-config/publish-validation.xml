<?xml version="1.0" encoding="UTF-8"?>
<!-- Publishes how well that flood map predicts each gauge. Only a ResponseDocument picks an inner output other than
     the first. GeoServer only, as an administrator. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>gs:Import</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>features</ows:Identifier>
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
                <ows:Identifier>maxima</ows:Identifier>
                <wps:Reference mimeType="text/xml" method="GET"
                    xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:flood-maxima"/>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>dem</ows:Identifier>
                <wps:Reference mimeType="image/tiff" method="POST" xlink:href="http://geoserver/wcs">
                  <wps:Body>
                    <wcs:GetCoverage service="WCS" version="2.0.1" xmlns:wcs="http://www.opengis.net/wcs/2.0">
                      <wcs:CoverageId>ungauged__dem</wcs:CoverageId>
                    </wcs:GetCoverage>
                  </wps:Body>
                </wps:Reference>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>channelArea</ows:Identifier>
                <wps:Data><wps:LiteralData>5</wps:LiteralData></wps:Data>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>returnPeriod</ows:Identifier>
                <wps:Data><wps:LiteralData>100</wps:LiteralData></wps:Data>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>crs</ows:Identifier>
                <wps:Data><wps:LiteralData>EPSG:32632</wps:LiteralData></wps:Data>
              </wps:Input>
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:ResponseDocument>
                <wps:Output><ows:Identifier>validation</ows:Identifier></wps:Output>
              </wps:ResponseDocument>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>workspace</ows:Identifier>
      <wps:Data><wps:LiteralData>ungauged</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>store</ows:Identifier>
      <wps:Data><wps:LiteralData>results</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>name</ows:Identifier>
      <wps:Data><wps:LiteralData>flood_validation</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>styleName</ows:Identifier>
      <wps:Data><wps:LiteralData>ungauged:validation</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput><ows:Identifier>layerName</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
