/* Hosts that share their objects: the order of their changes to a texture, and when an object may be deleted.
 * All of a group is under the lock of its store. A device on a host that shares nothing is in no group. */
#ifndef FP_DEVICE_TEXTURE_GROUP_H
#define FP_DEVICE_TEXTURE_GROUP_H

#include "device/host/host.h"

/* A reading of a group's clock, which ticks whenever something has to be put in order. It starts at 1. */
typedef uint64_t fp_tick;

/* A device's place in its group. */
typedef struct fp_member {
    fp_host_group *group; /* NULL for none */
    fp_host *host;
    struct fp_member *next;
    fp_tick joined;              /* which also names it */
    fp_tick changed, published;  /* its last change to a texture, and its last fence */
    fp_tick awaited;             /* the last fence that its host has waited for */
    fp_tick first_use, last_use; /* of textures, since its last flush; 0 for none */
    bool is_awaited;             /* another thread needs its changes before its next flush */
} fp_member;

/* Who last changed a texture of the group, and when. */
typedef struct fp_change {
    fp_tick member, time;
} fp_change;

/* These take the lock themselves, and do nothing without a group. */
void fp_group_join(fp_member *member, fp_host_group *group, fp_host *host);
void fp_group_leave(fp_member *member);
/* The device has nothing pending. Publishes its changes, and deletes what waited for that. */
void fp_group_flush(fp_member *member);
/* For an abandoned host: what this thread goes on to delete on it is left for the other hosts to delete. */
void fp_group_bequeath(fp_member *member);

/* The caller of the rest holds the lock, and has a group. */

/* Lets the host see a change. False if it cannot, because the thread that made it has not flushed yet. */
bool fp_group_await(fp_member *member, fp_change change);

/* Notes that the member is changing a texture. */
fp_change fp_group_change(fp_member *member);

/* Lets the other hosts wait for its changes. */
void fp_group_publish(fp_member *member);

/* Deletes a texture that was made at `made`, once no other member can have a draw with it pending. */
void fp_group_delete_texture(fp_member *member, GLuint name, fp_tick made);

#endif
