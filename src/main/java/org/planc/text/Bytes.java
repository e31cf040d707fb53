package org.planc.text;

import java.io.IOException;
import java.io.InputStream;

/** Bytes that can be read more than once, wherever they are kept. */
public interface Bytes {
    InputStream open() throws IOException;
}
