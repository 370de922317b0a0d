<?xml version="1.0" encoding="UTF-8"?>
<!-- Lists the plugin among the modules on GeoServer's status page. The processes do not need it. -->
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">
  <bean id="veredaStatus" class="org.geoserver.platform.ModuleStatusImpl">
    <property name="module" value="${project.artifactId}" />
    <property name="name" value="Vereda WPS processes" />
    <property name="version" value="${project.version}" />
    <property name="available" value="true" />
    <property name="enabled" value="true" />
  </bean>
</beans>
