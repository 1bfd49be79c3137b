package flamesweep.internal.render.pictures;

import org.jspecify.annotations.Nullable;

/**
 * What a file says of its picture that the decoder passes over.
 *
 * @param bytes the file, as the decoder is to see it
 * @param orientation as in EXIF, from 1 to 8
 * @param profile an ICC profile
 */
record Container(byte[] bytes, int orientation, byte @Nullable [] profile) {}
