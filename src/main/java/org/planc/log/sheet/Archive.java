package org.planc.log.sheet;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.planc.diagnostic.Code;

/** Checks an xlsx file for the faults that would make the workbook library fill the memory. */
final class Archive {
    private static final Pattern CELL = Pattern.compile("\\$?[A-Za-z]{1,3}\\$?\\d{1,9}");

    private long sharedTexts;
    private long highestTextUsed = -1;

    private Archive() {}

    /** The sizes that it declares are checked first, and then that no part unpacks to more than it declares. */
    static void check(Path file) throws IOException {
        Archive archive = new Archive();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            List<? extends ZipEntry> parts = zip.stream().toList();
            if (parts.stream().mapToDouble(ZipEntry::getSize).sum() > Sheet.MAX_BYTES) {
                throw Sheet.Unreadable.tooLarge("1 GB once unpacked");
            }
            for (ZipEntry part : parts) {
                try (InputStream in = zip.getInputStream(part)) {
                    in.skipNBytes(part.getSize());
                    if (in.read() >= 0) {
                        throw damaged();
                    }
                }
                try (InputStream in = zip.getInputStream(part)) {
                    archive.references(in);
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException malformed) {
            throw damaged();
        }
        if (archive.highestTextUsed >= archive.sharedTexts) {
            throw damaged();
        }
    }

    /** The library makes room for every column, and every shared text, up to the one that a cell names. */
    private void references(InputStream part) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(part);
            boolean shared = false;
            while (xml.hasNext()) {
                String element = xml.next() == XMLStreamReader.START_ELEMENT ? xml.getLocalName() : "";
                if (element.equals("si")) {
                    sharedTexts++;
                } else if (element.equals("c")) {
                    shared = "s".equals(xml.getAttributeValue(null, "t"));
                    String place = xml.getAttributeValue(null, "r");
                    if (place != null && !CELL.matcher(place).matches()) {
                        throw damaged();
                    }
                } else if (element.equals("v") && shared) {
                    String index = xml.getElementText().strip();
                    highestTextUsed = Math.max(highestTextUsed, index.isEmpty() ? -1 : Long.parseLong(index));
                }
            }
        } catch (XMLStreamException notXml) {
            // A picture, say. If the library needs this part, it will stop where this did.
        }
    }

    static Sheet.Unreadable damaged() {
        return new Sheet.Unreadable(
                Code.NOT_TEXT, 1, "this is not an xlsx workbook, or is damaged", "save the log as xlsx or CSV");
    }
}
