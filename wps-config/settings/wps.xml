<!-- Recommended WPS settings for a server of 4 cores, as GeoServer keeps them in its data directory. Times are seconds. -->
<wps>
  <id>wps</id>
  <enabled>true</enabled>
  <name>WPS</name>
  <!-- One run uses every core, so more at once only need more memory. -->
  <maxSynchronousProcesses>2</maxSynchronousProcesses>
  <maxAsynchronousProcesses>2</maxAsynchronousProcesses>
  <!-- The total includes the wait in the queue. -->
  <maxSynchronousExecutionTime>120</maxSynchronousExecutionTime>
  <maxSynchronousTotalTime>240</maxSynchronousTotalTime>
  <maxAsynchronousExecutionTime>1800</maxAsynchronousExecutionTime>
  <maxAsynchronousTotalTime>3600</maxAsynchronousTotalTime>
  <resourceExpirationTimeout>3600</resourceExpirationTimeout>
  <!-- MB. GeoServer does not hold inline text to it, so limit the request body in the proxy too. -->
  <maxComplexInputSize>64</maxComplexInputSize>
  <!-- Catalog layers and chained processes still work. -->
  <remoteInputDisabled>true</remoteInputDisabled>
  <!-- Asks for a login, where HIDE would call the process unknown. -->
  <catalogMode>CHALLENGE</catalogMode>
  <processGroups>
    <processGroup>
      <factoryClass>org.ungauged.process.HydroProcessFactory</factoryClass>
      <enabled>true</enabled>
      <roles>
        <role>ROLE_AUTHENTICATED</role>
      </roles>
    </processGroup>
  </processGroups>
</wps>
