/* Replays a trace with glretrace, on Mesa and on fixpipe. */
#ifndef FP_CLI_COMPARE_TRACE_REPLAY_H
#define FP_CLI_COMPARE_TRACE_REPLAY_H

#include "cli/compare/trace/session.h"
#include "cli/reference/picture.h"

/* Gets both sides' pictures after calls[index], and may take them by zeroing them. False ends the replay. */
typedef bool fp_picture_sink(void *user, size_t index, fp_picture pictures[FP_SIDES]);

/* Makes the copy of the session's trace that the replays read. */
bool fp_prepare_replays(fp_session *session);

/* Replays the session's trace on both sides at once. `calls` rise. Those after which neither side has a
 * picture, as with a framebuffer without colour, are passed over. */
bool fp_replay(fp_session *session, const uint32_t *calls, size_t count, bool reads_back_buffer,
               fp_picture_sink *sink, void *user);

/* Makes notes of what fixpipe said in the last replay. */
void fp_note_replay_messages(fp_session *session);

/* Replays on each side, to find out what draws its frames. Fails unless that is Mesa and fixpipe. */
bool fp_identify_sides(fp_session *session, char drivers[FP_SIDES][FP_SENTENCE_SIZE]);

/* Writes a configuration for the tracer, which shows a program fixpipe's version and extensions. */
bool fp_write_limits(fp_session *session, const char *path);

#endif
