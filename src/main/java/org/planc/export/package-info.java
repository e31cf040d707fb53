/** Results as JSON and CSV. docs/json.md lists the keys of JSON format 1, which never change meaning. */
@NullMarked
package org.planc.export;

import org.jspecify.annotations.NullMarked;
