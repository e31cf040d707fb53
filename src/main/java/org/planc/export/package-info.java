/** JSON format 1. docs/json.md lists its keys, which never change meaning. */
@NullMarked
package org.planc.export;

import org.jspecify.annotations.NullMarked;
