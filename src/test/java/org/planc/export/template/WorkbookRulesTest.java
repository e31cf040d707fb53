package org.planc.export.template;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.testing.Specs;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** The rules of ECMA-376, and Excel's limits, that a template could break. LibreOffice forgives them all. */
class WorkbookRulesTest {
    /** The children that an element may have, in their order, with a `!` on those that it must have. */
    private static final Map<String, String> CONTENT = Map.ofEntries(
            Map.entry("workbook", "fileVersion workbookPr bookViews sheets! definedNames calcPr"),
            Map.entry("bookViews", "workbookView!"),
            Map.entry("sheets", "sheet!"),
            Map.entry(
                    "worksheet",
                    "sheetPr dimension sheetViews sheetFormatPr cols sheetData! mergeCells conditionalFormatting dataValidations pageMargins pageSetup drawing"),
            Map.entry("sheetViews", "sheetView!"),
            Map.entry("sheetView", "pane selection"),
            Map.entry("cols", "col!"),
            Map.entry("dataValidations", "dataValidation!"),
            Map.entry("dataValidation", "formula1 formula2"),
            Map.entry("styleSheet", "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs"),
            Map.entry("cellStyleXfs", "xf!"),
            Map.entry("cellXfs", "xf!"),
            Map.entry("cellStyles", "cellStyle!"),
            Map.entry("border", "left right top bottom diagonal"),
            Map.entry("oneCellAnchor", "from! ext! sp! clientData!"),
            Map.entry("from", "col! colOff! row! rowOff!"),
            Map.entry("sp", "nvSpPr! spPr! style txBody"),
            Map.entry("spPr", "xfrm prstGeom solidFill ln"),
            Map.entry("txBody", "bodyPr! lstStyle p!"),
            Map.entry("p", "pPr r endParaRPr"),
            Map.entry("r", "rPr t!"),
            Map.entry("rPr", "ln solidFill latin"));

    /** For an attribute that is an index, the list that it points into. */
    private static final Map<String, String> INDICES = Map.of(
            "workbookViewId", "bookViews",
            "s", "cellXfs",
            "xfId", "cellStyleXfs",
            "fontId", "fonts",
            "fillId", "fills",
            "borderId", "borders");

    private final Map<String, Element> parts = new HashMap<>();

    @ParameterizedTest
    @MethodSource({
        "org.planc.export.template.Templates#oneOfEachKind",
        "org.planc.export.template.Templates#variations",
        "org.planc.export.template.Templates#declared"
    })
    void aTemplateKeepsThem(String clauses) throws Exception {
        byte[] workbook = TemplateWorkbook.of(LogTemplate.of(Specs.plan(clauses)));
        for (Map.Entry<String, String> part : Templates.parts(workbook).entrySet()) {
            parts.put(
                    "/" + part.getKey(),
                    DocumentBuilderFactory.newDefaultNSInstance()
                            .newDocumentBuilder()
                            .parse(new InputSource(new StringReader(part.getValue())))
                            .getDocumentElement());
        }
        all("*").forEach(this::checkElement);
        checkValidations();
        checkPackage();
        assertThat(all("sheet"))
                .singleElement()
                .matches(sheet -> sheet.getAttribute("name").matches("[^\\[\\]:*?/\\\\]{1,31}"));
    }

    private void checkElement(Element element) {
        String name = element.getLocalName();
        List<String> children =
                children(element).stream().map(Element::getLocalName).toList();
        String content = CONTENT.get(name);
        if (content != null) {
            List<String> order = List.of(content.replace("!", "").split(" "));
            assertThat(children).as(name).isSubsetOf(order);
            assertThat(children.stream().map(order::indexOf).toList()).as(name).isSorted();
            order.stream()
                    .filter(child -> content.contains(child + "!"))
                    .forEach(child -> assertThat(children).as(name).contains(child));
        }
        if (element.hasAttribute("count")) {
            assertThat(children).as(name).hasSize(Integer.parseInt(element.getAttribute("count")));
        }
        INDICES.forEach((attribute, list) -> {
            if (element.hasAttribute(attribute)) {
                assertThat(all(list)).as(list).hasSize(1);
                assertThat(children(all(list).get(0)))
                        .as(list)
                        .hasSizeGreaterThan(Integer.parseInt(element.getAttribute(attribute)));
            }
        });
    }

    private void checkValidations() {
        List<String> ranges = new ArrayList<>();
        for (Element validation : all("dataValidation")) {
            Map.of("prompt", 255, "error", 225, "promptTitle", 32, "errorTitle", 32)
                    .forEach((text, most) ->
                            assertThat(validation.getAttribute(text)).as(text).hasSizeLessThanOrEqualTo(most));
            assertThat(validation.getAttribute("prompt")).isNotBlank();
            assertThat(validation.getTextContent())
                    .matches(validation.getAttribute("type").equals("list") ? "\"[^\"]{1,255}\"" : "");
            ranges.add(validation.getAttribute("sqref"));
        }
        assertThat(ranges)
                .hasSameSizeAs(all("c"))
                .doesNotHaveDuplicates()
                .allMatch(range -> range.matches("([A-Z]{1,3})2:\\1(1048576)"));
    }

    /** Each part has a content type and a link to it, and each link and id leads somewhere. */
    private void checkPackage() {
        Set<String> linked = new HashSet<>();
        parts.forEach((name, root) -> {
            if (name.endsWith(".rels")) {
                assertThat(values(children(root), "Id")).doesNotHaveDuplicates();
                values(children(root), "Target")
                        .forEach(target -> linked.add(URI.create(name.replace("_rels/", ""))
                                .resolve(target)
                                .getPath()));
            }
            for (Element element : elements(root.getElementsByTagNameNS("*", "*"))) {
                if (element.hasAttribute("r:id")) {
                    Element links = requireNonNull(parts.get(name.replaceFirst("[^/]+$", "_rels/$0.rels")));
                    assertThat(values(children(links), "Id")).contains(element.getAttribute("r:id"));
                }
            }
        });
        List<String> content = parts.keySet().stream()
                .filter(name -> name.startsWith("/xl/") && name.endsWith(".xml"))
                .toList();
        assertThat(linked).containsExactlyInAnyOrderElementsOf(content);
        assertThat(values(all("Override"), "PartName")).containsExactlyInAnyOrderElementsOf(content);
        assertThat(values(all("Default"), "Extension")).contains("rels");
    }

    private List<Element> all(String name) {
        return parts.values().stream()
                .flatMap(root -> elements(root.getOwnerDocument().getElementsByTagNameNS("*", name)).stream())
                .toList();
    }

    private static List<String> values(List<Element> elements, String attribute) {
        return elements.stream().map(each -> each.getAttribute(attribute)).toList();
    }

    private static List<Element> children(Element parent) {
        return elements(parent.getChildNodes());
    }

    private static List<Element> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .filter(Element.class::isInstance)
                .map(Element.class::cast)
                .toList();
    }
}
