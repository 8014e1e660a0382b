/** What the search can find: the text under one heading of the manual. */
export interface Passage {
  href: string;
  /** The title of its page. */
  page: string;
  heading: string;
  text: string;
}
