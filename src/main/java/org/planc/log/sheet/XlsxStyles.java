package org.planc.log.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The format of each cell style of an xlsx file. */
record XlsxStyles(List<CellFormat> formats) {
    static XlsxStyles read(Xml xml, Budget memory) throws Sheet.Unreadable {
        Map<Integer, CellFormat> custom = new HashMap<>();
        List<Integer> ids = new ArrayList<>();
        while (xml.child(1)) {
            // Named styles and conditional formats have elements of the same names.
            String list = xml.name();
            while (xml.child(2)) {
                memory.spend(80);
                if (list.equals("numFmts") && xml.is("numFmt")) {
                    custom.put(xml.whole("numFmtId", 0), CellFormat.of(xml.attribute("formatCode", "")));
                } else if (list.equals("cellXfs") && xml.is("xf")) {
                    ids.add(xml.whole("numFmtId", 0));
                }
            }
        }
        return new XlsxStyles(ids.stream()
                .map(id -> custom.getOrDefault(id, CellFormat.builtIn(id)))
                .toList());
    }

    CellFormat format(int style) throws Sheet.Unreadable {
        if (formats.isEmpty()) {
            return CellFormat.NUMBER;
        } else if (style >= formats.size()) {
            // To guess could turn days into hours.
            throw Archive.damaged();
        }
        return formats.get(style);
    }
}
