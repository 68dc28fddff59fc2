/** What studies share with reports and the conformance kit. Not API: anything here may change. */
@NullMarked
package org.poissonkit.study.internal;

import org.jspecify.annotations.NullMarked;
