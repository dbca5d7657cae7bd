<!-- Recommended WFS settings, as GeoServer keeps them in its data directory. -->
<wfs>
  <id>wfs</id>
  <enabled>true</enabled>
  <name>WFS</name>
  <!-- Nothing here edits features. -->
  <serviceLevel>BASIC</serviceLevel>
  <!-- GeoServer cuts a process's input here in silence. This is above our limits on rows, which refuse instead. -->
  <maxFeatures>200000000</maxFeatures>
  <gml>
    <entry>
      <version>V_10</version>
      <gml><srsNameStyle>XML</srsNameStyle><overrideGMLAttributes>true</overrideGMLAttributes></gml>
    </entry>
    <entry>
      <version>V_11</version>
      <gml><srsNameStyle>URN</srsNameStyle></gml>
    </entry>
    <entry>
      <version>V_20</version>
      <gml><srsNameStyle>URN2</srsNameStyle></gml>
    </entry>
  </gml>
</wfs>
