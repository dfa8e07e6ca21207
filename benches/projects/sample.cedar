// Members of a library may borrow what is on the shelf, up to their limit.
@id("borrow")
permit (
    principal in Library::Group::"members",
    action in [Library::Action::"borrow", Library::Action::"renew"],
    resource is Library::Book
)
when { resource.available && principal.loans + 1 <= principal.limit }
unless { principal has fines && principal.fines.total > 500 };

forbid (principal, action == Library::Action::"borrow", resource in Library::Shelf::"reference")
unless { principal.roles.contains("librarian") || context.branch == resource.branch && !context.closed };

permit (principal == Library::User::"archivist", action, resource)
when {
    if resource.year < 1900 then context.gloves == true else resource.title like "Annals of *"
}
when { { floor: 2, rooms: ["maps", "letters"] }.rooms.containsAny(resource.rooms) }
when { context.address.isInRange(ip("192.0.2.0/24")) && (resource.weight * 3 - 40) != 0 };

