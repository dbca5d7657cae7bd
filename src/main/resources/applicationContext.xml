<?xml version="1.0" encoding="UTF-8"?>
<!-- GeoServer reads this from every jar, so it is in the optional jar alone. -->
<beans xmlns="http://www.springframework.org/schema/beans"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">
  <bean id="ungaugedClickedCells" class="org.ungauged.geoserver.ClickedCells"/>
  <bean id="ungaugedFormInputs" class="org.ungauged.geoserver.FormInputs"/>
  <bean id="ungaugedGeoJsonCodec" class="org.ungauged.geoserver.GeoJsonCodec"/>
  <bean id="ungaugedRawOutputs" class="org.ungauged.geoserver.RawOutputs"/>
</beans>
