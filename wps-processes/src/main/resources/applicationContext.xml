<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">
  <!-- Lists the plugin among the modules on GeoServer's status page. -->
  <bean id="veredaStatus" class="org.geoserver.platform.ModuleStatusImpl">
    <property name="module" value="${project.artifactId}" />
    <property name="name" value="Vereda WPS processes" />
    <property name="version" value="${project.version}" />
    <property name="available" value="true" />
    <property name="enabled" value="true" />
  </bean>
  <!-- Lazy, so that a GeoServer without this interface never asks for it, and still starts. -->
  <bean id="veredaDispatcherHook" class="org.vereda.wps.geoserver.DispatcherHook" factory-method="implement" lazy-init="true">
    <constructor-arg value="org.geoserver.ows.DispatcherCallback" />
  </bean>
</beans>
