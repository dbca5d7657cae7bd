package org.ungauged.host.wps;

import java.util.ArrayList;
import java.util.List;
import org.ungauged.host.wps.ExecuteRequest.Box;
import org.ungauged.host.wps.ExecuteRequest.Complex;
import org.ungauged.host.wps.ExecuteRequest.Content;
import org.ungauged.host.wps.ExecuteRequest.Form;
import org.ungauged.host.wps.ExecuteRequest.Input;
import org.ungauged.host.wps.ExecuteRequest.Output;
import org.ungauged.host.wps.ExecuteRequest.Reference;
import org.ungauged.host.wps.ExecuteRequest.Value;
import org.ungauged.run.InputException;
import org.w3c.dom.Element;

/** Reads an Execute document. */
final class ExecuteXml {
    private ExecuteXml() {}

    static ExecuteRequest parse(Element execute, Offerings offerings) {
        Xml.allowChildren(execute, "Identifier", "DataInputs", "ResponseForm");
        Offering process = offerings.get(identifier(execute));
        List<Input> inputs =
                Xml.child(execute, "DataInputs").map(ExecuteXml::inputs).orElse(List.of());
        Form form = Xml.child(execute, "ResponseForm").map(ExecuteXml::form).orElse(Form.DEFAULT);
        return new ExecuteRequest(process, inputs, form);
    }

    static Box box(Element box) {
        return new Box(
                Xml.text(Xml.require(box, "LowerCorner")),
                Xml.text(Xml.require(box, "UpperCorner")),
                Attributes.of(box).get("crs"));
    }

    private static String identifier(Element parent) {
        return Xml.text(Xml.require(parent, "Identifier"));
    }

    private static List<Input> inputs(Element dataInputs) {
        Xml.allowChildren(dataInputs, "Input");
        var inputs = new ArrayList<Input>();
        for (Element input : Xml.children(dataInputs)) {
            String id = identifier(input);
            try {
                Element source = Xml.require(input, "Data", "Reference");
                inputs.add(new Input(id, source.getLocalName().equals("Data") ? data(id, source) : reference(source)));
            } catch (InputException e) {
                throw WpsException.invalid(id, "Input " + id + ": " + e.getMessage());
            }
        }
        return inputs;
    }

    private static Value data(String id, Element parent) {
        Element data = Xml.require(parent, "LiteralData", "ComplexData", "BoundingBoxData");
        Attributes attributes = Attributes.of(data);
        return switch (data.getLocalName()) {
            case "ComplexData" -> new Complex(content(data), attributes.get("mimeType"), attributes.base64());
            case "BoundingBoxData" -> box(data);
            default -> {
                Xml.allowChildren(data);
                yield attributes.literal(id, data.getTextContent());
            }
        };
    }

    private static Reference reference(Element reference) {
        // Headers have no meaning where no HTTP request is made.
        Xml.allowChildren(reference, "Header", "Body");
        String href = reference.getAttributeNS(Xml.XLINK, "href").strip();
        if (href.isEmpty()) {
            throw new InputException("Reference lacks xlink:href");
        }
        Content body = Xml.child(reference, "Body").map(ExecuteXml::content).orElse(null);
        return new Reference(href, body, Attributes.of(reference).get("mimeType"));
    }

    private static Content content(Element parent) {
        List<Element> elements = Xml.children(parent);
        if (elements.size() > 1) {
            throw new InputException("%s holds %d elements; give one", parent.getLocalName(), elements.size());
        }
        return elements.isEmpty() ? new Content(null, parent.getTextContent()) : new Content(elements.get(0), "");
    }

    private static Form form(Element responseForm) {
        Element form = Xml.require(responseForm, "RawDataOutput", "ResponseDocument");
        if (form.getLocalName().equals("RawDataOutput")) {
            return Attributes.of(form).form(List.of(output(form)), true);
        }
        Xml.allowChildren(form, "Output");
        return Attributes.of(form)
                .form(Xml.children(form).stream().map(ExecuteXml::output).toList(), false);
    }

    private static Output output(Element output) {
        return Attributes.of(output).output(identifier(output));
    }
}
