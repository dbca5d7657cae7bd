<?xml version="1.0" encoding="UTF-8"?>
<!-- From a DEM and a layer of gauges to the along-stream index flood on every reach, in one request. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>hydro:AlongStream</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>gauges</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="POST" xlink:href="http://geoserver/wps">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
            <ows:Identifier>hydro:Catchments</ows:Identifier>
            <wps:DataInputs>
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
                <ows:Identifier>outlets</ows:Identifier>
                <wps:Reference mimeType="text/xml" method="GET"
                    xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=ungauged:gauges"/>
              </wps:Input>
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:RawDataOutput><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>targets</ows:Identifier>
      <wps:Reference mimeType="text/xml" method="POST" xlink:href="http://geoserver/wps">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
            <ows:Identifier>hydro:RiverNetwork</ows:Identifier>
            <wps:DataInputs>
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
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:RawDataOutput><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>descriptors</ows:Identifier>
      <wps:Data><wps:LiteralData>area_km2</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>descriptors</ows:Identifier>
      <wps:Data><wps:LiteralData>h_mean</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
