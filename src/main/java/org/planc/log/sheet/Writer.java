package org.planc.log.sheet;

/** What a file says of the program that saved it. A library that cannot calculate often stores 0 as every result. */
enum Writer {
    /** A spreadsheet program, which calculates. */
    CALCULATES,

    /** It asks for the formulas to be calculated when the file is opened, as XlsxWriter and PhpSpreadsheet do. */
    DEFERS,

    /** It may be Google Sheets, which calculates, or Apache POI or odfpy, which store what they are given. */
    UNKNOWN
}
