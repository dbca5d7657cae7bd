package org.ungauged.geoserver;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import org.geoserver.platform.Operation;

/** A mock with the properties of all of GeoServer's requests and responses. GeoServerIT tries the real ones. */
public interface Model {
    Object getResponseForm();

    Object getRawDataOutput();

    Object getMimeType();

    Object getProcess();

    Object getIdentifier();

    Object getValue();

    Object getProcessOutputs();

    Object getOutput();

    Object getData();

    Object getLiteralData();

    Object getComplexData();

    Object getDataInputs();

    Object getInput();

    Object getReference();

    Object getBody();

    Object getGetMapRequest();

    Object getStyles();

    Object getBbox();

    Object getCrs();

    Object getWidth();

    Object getHeight();

    Object getXPixel();

    Object getYPixel();

    Object getFeature();

    void setMimeType(String type);

    static Model code(String value) {
        return node(Map.of("Value", value));
    }

    static Model node(Map<String, Object> initial) {
        Map<String, Object> properties = new HashMap<>(initial);
        return (Model) Proxy.newProxyInstance(
                Model.class.getClassLoader(), new Class<?>[] {Model.class}, (self, method, arguments) -> {
                    String name = method.getName().substring("get".length());
                    return arguments == null ? properties.get(name) : properties.put(name, arguments[0]);
                });
    }

    static Operation operation(String id, Object request) {
        return new Operation() {
            @Override
            public String getId() {
                return id;
            }

            @Override
            public Object[] getParameters() {
                return new Object[] {request};
            }
        };
    }
}
