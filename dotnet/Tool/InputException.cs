namespace RenderScope.Tool;

/// <summary>Something that the user can put right. It is printed as one line, and the exit status is 2.</summary>
internal sealed class InputException(string message) : Exception(message);
