// Ids for what is drawn but is no node of the net. Each has a space in it, which no name can have.

export const noteId = (index: number) => `@note ${index + 1}`;

export const groupId = (title: string) => `@group ${title}`;

/** For the `index`th `@again` line of a place. Its first spot goes by its name. */
export const spotId = (place: string, index: number) => `${place} ${index + 2}`;

export const kindOfId = (id: string) =>
  id.startsWith("@note ") ? "note" : id.startsWith("@group ") ? "group" : id.includes(" ") ? "spot" : "node";

export const titleIn = (id: string) => id.slice(groupId("").length);

/** The place, for one of its spots. Any other id stays as it is. */
export const nameIn = (id: string) => (kindOfId(id) === "spot" ? id.slice(0, id.indexOf(" ")) : id);
