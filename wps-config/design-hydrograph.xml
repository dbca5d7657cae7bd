<?xml version="1.0" encoding="UTF-8"?>
<!-- A hydrograph, its volumes and its chart, from a peak and the three numbers of its shape. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>hydro:DesignHydrograph</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>peak</ows:Identifier>
      <wps:Data><wps:LiteralData>850</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>b</ows:Identifier>
      <wps:Data><wps:LiteralData>0.056</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>c</ows:Identifier>
      <wps:Data><wps:LiteralData>0.56</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>r</ows:Identifier>
      <wps:Data><wps:LiteralData>0.68</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output mimeType="text/csv"><ows:Identifier>result</ows:Identifier></wps:Output>
      <wps:Output mimeType="text/csv"><ows:Identifier>volumes</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>chart</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
