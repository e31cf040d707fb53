package org.planc;

/** The kinds of spec that {@link Planc#init(java.nio.file.Path, Starting)} can write. */
public enum Starting {
    /** A mean time between failures. */
    MTBF,
    /** A reliability at an age, from a few units that wear out. */
    RELIABILITY,
    /** The fraction of a lot that is defective. */
    LOT,
    /** The shortest test of a mean time between failures. */
    SEQUENTIAL
}
