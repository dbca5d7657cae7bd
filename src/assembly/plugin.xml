<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/plugin/ungauged-plugin.jar</source>
    </file>
    <file>
      <source>LICENSE</source>
      <destName>ungauged-LICENSE.txt</destName>
    </file>
  </files>
</assembly>
