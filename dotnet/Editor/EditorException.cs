namespace RenderScope.Editor;

/// <summary>Something that the user can put right.</summary>
internal sealed class EditorException(string message) : Exception(message);
